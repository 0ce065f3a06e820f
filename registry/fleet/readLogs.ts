import type { Sql } from '../store/openStore.js';
import type { LogFilter, LogLine, LogPage } from './views.js';

const PAGE_LINES = 200;
/** Text has no index, so one call reads this many lines at most and says where to go on. */
const SEARCHED_LINES = 100_000;
const NEWEST_FIRST = 'ORDER BY at DESC, id DESC';

export async function readLogs(sql: Sql, filter: LogFilter): Promise<LogPage> {
  const values: unknown[] = [];
  const bind = (value: unknown): string => `$${values.push(value)}`;
  const tests = {
    'cluster =': filter.cluster,
    'node =': filter.node,
    'level >=': filter.level,
    'at >=': filter.from,
    'at <=': filter.to,
    'request_id =': filter.request,
    'session_id =': filter.session,
  };
  const conditions = Object.entries(tests)
    .filter(([, value]) => value !== undefined)
    .map(([test, value]) => `${test} ${bind(value)}`);
  if (filter.before) conditions.push(`(at, id) < (${filter.before.split('-').map(bind).join()})`);
  const matching = `FROM fleet_logs WHERE ${conditions.join(' AND ') || 'true'} ${NEWEST_FIRST}`;
  const columns = 'id, at, cluster, node, level, line';
  const cursor = (row?: Pick<LogLine, 'at' | 'id'>): string | null =>
    row ? `${row.at}-${row.id}` : null;

  if (filter.text === undefined) {
    const lines = await sql<LogLine>(`SELECT ${columns} ${matching} LIMIT ${PAGE_LINES}`, values);
    return { lines, next: cursor(lines[PAGE_LINES - 1]) };
  }
  // A line is JSON, so the quotes and backslashes of a message stand escaped in it.
  const forms = [...new Set([filter.text, JSON.stringify(filter.text).slice(1, -1)])];
  const found = forms.map((_, at) => `strpos(lower(line), lower($${values.length + at + 1})) > 0`);
  const lines = await sql<LogLine>(
    `SELECT * FROM (SELECT ${columns} ${matching} LIMIT ${SEARCHED_LINES}) AS searched
     WHERE ${found.join(' OR ')} ${NEWEST_FIRST} LIMIT ${PAGE_LINES}`,
    [...values, ...forms],
  );
  if (lines.length === PAGE_LINES) return { lines, next: cursor(lines.at(-1)) };
  const edge = `SELECT at, id ${matching} OFFSET ${SEARCHED_LINES - 1} LIMIT 1`;
  return { lines, next: cursor((await sql<LogLine>(edge, values))[0]) };
}
