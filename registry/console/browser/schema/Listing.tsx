import { useState, type ReactNode } from 'react';

const CONTEXT = 4;
const MAX_ROWS = 1500;

interface ListingProps<Row> {
  label: string;
  rows: Row[];
  head?: ReactNode;
  matters(row: Row): boolean;
  render(row: Row): ReactNode;
  columns: number;
}

/** Lines of code. Those far from any that matter are folded, and so is all past a bound. */
export function Listing<Row>(props: ListingProps<Row>): ReactNode {
  const { rows, matters, columns } = props;
  const [unfolded, setUnfolded] = useState<number[]>([]);
  const anyMatters = rows.some(matters);
  const shown: ReactNode[] = [];
  let foldedFrom: number | undefined;

  function endFold(at: number): void {
    if (foldedFrom === undefined) return;
    const from = foldedFrom;
    shown.push(
      <tr key={`fold ${from}`} className="fold">
        <td colSpan={columns}>
          <button onClick={() => setUnfolded([...unfolded, from])}>
            {(at - from).toLocaleString('en')} more {at - from === 1 ? 'line' : 'lines'}
          </button>
        </td>
      </tr>,
    );
    foldedFrom = undefined;
  }

  rows.forEach((row, at) => {
    const isNear =
      !anyMatters || rows.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).some(matters);
    const isAsked = unfolded.some((from) => at >= from && at < from + MAX_ROWS);
    if (!isAsked && (!isNear || shown.length >= MAX_ROWS)) return void (foldedFrom ??= at);
    endFold(at);
    shown.push(<tr key={at}>{props.render(row)}</tr>);
  });
  endFold(rows.length);

  return (
    <table className="listing" aria-label={props.label}>
      {props.head}
      <tbody>{shown}</tbody>
    </table>
  );
}
