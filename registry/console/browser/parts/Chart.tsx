import { useComputedColorScheme } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { useEffect, useRef, type ReactNode } from 'react';
import uPlot from 'uplot';

type Value = number | null | undefined;

/** What all charts on one timeline share. Times are epoch milliseconds. */
export interface Timeline {
  from: number;
  to: number;
  cursor: number | undefined;
  onCursor(at: number): void;
}

interface ChartProps<Point> {
  title: string;
  points: Point[];
  series: { name: string; of(point: Point): Value }[];
  format(value: Value): string;
  timeline: Timeline;
  bars?: boolean;
}

const COLOURS = ['#5c7cfa', '#f06548'];
const HEIGHT = 120;

/** Figures over time, with their values at the cursor or, without one, the latest. */
export function Chart<Point extends { at: number }>(props: ChartProps<Point>): ReactNode {
  const { title, points, series, format, timeline, bars } = props;
  const { from, to, cursor } = timeline;
  const { ref, width } = useElementSize<HTMLDivElement>();
  const isDark = useComputedColorScheme() === 'dark';
  const plot = useRef<uPlot>(undefined);
  const onCursor = useRef(timeline.onCursor);
  onCursor.current = timeline.onCursor;

  useEffect(() => {
    if (!ref.current || width === 0) return;
    const axis = {
      stroke: isDark ? '#98a1b5' : '#667085',
      font: '10px Inter, sans-serif',
      ticks: { show: false },
      grid: { stroke: isDark ? '#272c3b' : '#eef0f4', width: 1 },
    };
    const time = (at: number, step: number): string =>
      step >= 86_400_000
        ? new Date(at).toLocaleDateString(undefined, { month: 'short', day: 'numeric' })
        : new Date(at).toTimeString().slice(0, step < 60_000 ? 8 : 5);
    const options: uPlot.Options = {
      width,
      height: HEIGHT,
      ms: 1,
      padding: [8, 22, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { y: { range: (_plot, _min, max) => [0, max > 0 ? max * 1.1 : 1] } },
      axes: [
        {
          ...axis,
          size: 24,
          space: (_plot, _axis, min, max, pixels) => Math.max(70, (pixels * 1000) / (max - min)),
          values: (_plot, ticks, _axis, _space, step) => ticks.map((at) => time(at, step)),
        },
        {
          ...axis,
          size: 58,
          space: 26,
          values: (_plot, ticks) => ticks.map((tick) => format(tick)),
        },
      ],
      series: [
        {},
        ...series.map((_, index) => ({
          stroke: COLOURS[index],
          fill: `${COLOURS[index]}${bars ? '' : '1f'}`,
          width: bars ? 0 : 1.5,
          points: {
            show: (made: uPlot) => !bars && made.data[0].length < 40,
            size: 4,
            fill: COLOURS[index],
          },
          ...(bars && { paths: uPlot.paths.bars?.({ align: 1, size: [0.8] }) }),
        })),
      ],
    };
    const made = (plot.current = new uPlot(options, [[], ...series.map(() => [])], ref.current));
    const follow = ({ offsetX }: MouseEvent): void =>
      onCursor.current(Math.round(made.posToVal(offsetX, 'x')));
    made.over.addEventListener('pointerdown', follow);
    made.over.addEventListener('pointermove', (event) => event.buttons === 1 && follow(event));
    return () => made.destroy();
  }, [width, isDark]);

  useEffect(() => {
    const values = series.map(({ of }) => points.map((point) => of(point) ?? null));
    plot.current?.batch((made: uPlot) => {
      made.setData([points.map(({ at }) => at), ...values], false);
      made.setScale('x', { min: from, max: to });
    });
  }, [points, from, to, width, isDark]);

  useEffect(() => {
    const place = cursor === undefined ? -1 : (cursor - from) / (to - from);
    plot.current?.over.style.setProperty('--cursor', `${place * 100}%`);
  }, [cursor, from, to, width, isDark]);

  const shown = points.findLast(({ at }) => at <= (cursor ?? Infinity));
  return (
    <figure className="chart" aria-label={title}>
      <figcaption>
        <strong>{title}</strong>
        {series.map(({ name, of }, index) => (
          <span key={name}>
            {name && <i className="dot" style={{ background: COLOURS[index] }} />} {name}{' '}
            <b>{format(shown && of(shown))}</b>
          </span>
        ))}
      </figcaption>
      <div ref={ref} style={{ height: HEIGHT }} />
    </figure>
  );
}
