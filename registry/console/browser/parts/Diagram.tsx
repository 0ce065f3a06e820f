import { useComputedColorScheme } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import {
  Background,
  Controls,
  Handle,
  MarkerType,
  Position,
  ReactFlow,
  type Node,
  type NodeProps,
} from '@xyflow/react';
import { useMemo, type ReactNode } from 'react';
import { BOX, placeBoxes } from './placeBoxes.js';

export interface Box {
  id: string;
  content: ReactNode;
}

export interface Arrow {
  from: string;
  to: string;
  kind: 'calls' | 'publishes' | 'consumes';
}

type BoxNode = Node<{ content: ReactNode }>;

const COLOURS = { calls: '#868fa6', publishes: '#e8890c', consumes: '#12a37f' };
const CROWDED = 60;
const FIT = { padding: '24px', maxZoom: 1.05 } as const;

function BoxView({ data }: NodeProps<BoxNode>): ReactNode {
  return (
    <>
      <Handle id="in" type="target" position={Position.Left} />
      <Handle id="out" type="source" position={Position.Right} />
      <Handle id="back-in" type="target" position={Position.Right} style={{ top: '68%' }} />
      <Handle id="back-out" type="source" position={Position.Left} style={{ top: '68%' }} />
      {data.content}
    </>
  );
}

const NODE_TYPES = { box: BoxView };

export function Diagram(props: {
  label: string;
  boxes: Box[];
  arrows: Arrow[];
  height: number;
}): ReactNode {
  const { boxes, arrows } = props;
  const { ref, width } = useElementSize();
  const links = arrows.map(({ from, to, kind }) => (kind === 'consumes' ? [to, from] : [from, to]));
  // Figures change every moment, and must not move the boxes.
  const shape = JSON.stringify([boxes.map(({ id }) => id), links]);
  const places = useMemo(
    () => placeBoxes(...(JSON.parse(shape) as Parameters<typeof placeBoxes>)),
    [shape],
  );
  const nodes = boxes.map(({ id, content }) => ({
    id,
    type: 'box',
    data: { content },
    position: places.get(id) ?? { x: 0, y: 0 },
    ...BOX,
    measured: BOX,
  }));
  const edges = useMemo(
    () =>
      arrows.map(({ from, to, kind }) => {
        const way = (places.get(from)?.x ?? 0) > (places.get(to)?.x ?? 0) ? 'back-' : '';
        return {
          id: `${from} ${kind} ${to}`,
          source: from,
          target: to,
          sourceHandle: `${way}out`,
          targetHandle: `${way}in`,
          ariaLabel: `${from} ${kind === 'consumes' ? 'feeds' : kind} ${to}`,
          style: {
            stroke: COLOURS[kind],
            strokeWidth: 1.5,
            opacity: arrows.length > CROWDED ? 0.3 : 1,
          },
          markerEnd: { type: MarkerType.ArrowClosed, color: COLOURS[kind] },
        };
      }),
    [places],
  );
  return (
    <div
      ref={ref}
      role="group"
      aria-label={props.label}
      style={{ height: `min(${props.height}px, 75vw)` }}
    >
      <ReactFlow
        key={`${Math.round(width / 100)} ${shape}`}
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        forceColorMode={useComputedColorScheme()}
        fitView
        fitViewOptions={FIT}
        minZoom={0.1}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        zoomOnScroll={false}
        preventScrolling={false}
      >
        <Background gap={20} />
        <Controls orientation="horizontal" showInteractive={false} fitViewOptions={FIT} />
      </ReactFlow>
    </div>
  );
}
