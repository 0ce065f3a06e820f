import type { ReactNode } from 'react';
import { Listing } from './Listing.js';

/** SDL with a note under each line that one is about. */
export function Source(props: {
  text: string;
  notes: { line: number; message: string }[];
}): ReactNode {
  const rows = props.text.split(/\r\n|\r|\n/).map((text, index) => {
    const own = props.notes.filter(({ line }) => line === index + 1);
    return { text, line: index + 1, notes: [...new Set(own.map(({ message }) => message))] };
  });
  return (
    <Listing
      key={props.text}
      label="SDL"
      rows={rows}
      columns={2}
      head={
        <colgroup>
          <col className="number" />
          <col />
        </colgroup>
      }
      matters={({ notes }) => notes.length > 0}
      render={({ text, line, notes }) => (
        <>
          <td className="number">{line}</td>
          <td className={notes.length > 0 ? 'faulty' : undefined}>
            {text}
            {notes.map((message) => (
              <p key={message} role="note">
                {message}
              </p>
            ))}
          </td>
        </>
      )}
    />
  );
}
