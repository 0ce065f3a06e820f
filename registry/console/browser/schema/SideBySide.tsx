import { diffArrays } from 'diff';
import { useMemo, type ReactNode } from 'react';
import { Listing } from './Listing.js';

type Side = { line: number; text: string } | undefined;

interface Pair {
  left: Side;
  right: Side;
  differs: boolean;
}

const DIFF_TIMEOUT_MS = 1000;

export function SideBySide(props: {
  before: string;
  after: string;
  titles: [string, string];
}): ReactNode {
  const { before, after, titles } = props;
  const pairs = useMemo(() => pairLines(before, after), [before, after]);
  const cells = (side: Side, mark: string | false): ReactNode => (
    <>
      <td className="number">{side?.line}</td>
      <td className={side ? mark || undefined : 'absent'}>{side?.text}</td>
    </>
  );
  return (
    <Listing
      key={titles.join()}
      label="Differences"
      rows={pairs}
      columns={4}
      head={
        <>
          <colgroup>
            <col className="number" />
            <col />
            <col className="number" />
            <col />
          </colgroup>
          <thead>
            <tr>
              <th colSpan={2}>{titles[0]}</th>
              <th colSpan={2}>{titles[1]}</th>
            </tr>
          </thead>
        </>
      }
      matters={({ differs }) => differs}
      render={({ left, right, differs }) => (
        <>
          {cells(left, differs && 'removed')}
          {cells(right, differs && 'added')}
        </>
      )}
    />
  );
}

function pairLines(before: string, after: string): Pair[] {
  const linesOf = (text: string): string[] => (text ? text.trimEnd().split(/\r\n|\r|\n/) : []);
  const [old, now] = [linesOf(before), linesOf(after)];
  const parts = diffArrays(old, now, { timeout: DIFF_TIMEOUT_MS }) ?? [
    { removed: true, added: false, value: old },
    { removed: false, added: true, value: now },
  ];
  const pairs: Pair[] = [];
  let [leftLine, rightLine] = [0, 0];
  /** The first removed line that no added line stands beside yet. */
  let free = 0;
  for (const { added, removed, value } of parts) {
    for (const text of value) {
      const left = added ? undefined : { line: ++leftLine, text };
      const right = removed ? undefined : { line: ++rightLine, text };
      const partner = added ? pairs[free++] : undefined;
      if (partner) partner.right = right;
      else pairs.push({ left, right, differs: added || removed });
      if (!added && !removed) free = pairs.length;
    }
  }
  return pairs;
}
