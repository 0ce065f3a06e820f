// Prints docs/settings.md from the settings' schema. A test fails when the two differ.
import { format, resolveConfig } from 'prettier';
import { listSettings } from '../dist/shared/config/listSettings.js';

const FILE = 'docs/settings.md';

const INTRODUCTION = `# Settings

Settings come from defaults, then \`weft.yaml\` (or the file that \`--config\` or \`WEFT_CONFIG\` names), then the
environment, then flags. An unknown key is an error that suggests the nearest known one.

\`\`\`yaml
gateway:
  port: \${PORT:4000}
registry:
  token: \${REGISTRY_TOKEN}
\`\`\`

\`\${NAME}\` is a variable that must be set, \`\${NAME:default}\` one that may be missing or empty, and
\`$\${NAME}\` is that text itself. A list may be written as text with commas. Files may be UTF-8 or UTF-16,
with any line ending, and up to 64 MB.
`;

function rowFor({ path, variable, schema }) {
  const fallback = schema.safeParse(undefined).data;
  const shown = typeof fallback === 'string' ? fallback : JSON.stringify(fallback);
  const isGroup = typeof fallback === 'object' && !Array.isArray(fallback);
  const cells = [
    `\`${path.join('.')}\``,
    isGroup ? '' : `\`${variable}\``,
    ['{}', '[]', undefined].includes(shown) ? '' : `\`${shown}\``,
    schema.description.replaceAll('|', '\\|'),
  ];
  return `| ${cells.join(' | ')} |`;
}

async function settingsReference() {
  const sections = new Map();
  for (const entry of listSettings()) {
    const title = entry.path.length > 1 ? entry.path[0] : 'general';
    sections.set(title, [...(sections.get(title) ?? []), rowFor(entry)]);
  }
  const head = '| Setting | Variable | Default | Means |\n| --- | --- | --- | --- |';
  const tables = [...sections].map(
    ([title, rows]) => `## ${title}\n\n${head}\n${rows.join('\n')}\n`,
  );
  const options = { ...(await resolveConfig(FILE)), parser: 'markdown' };
  return format([INTRODUCTION, ...tables].join('\n'), options);
}

process.stdout.write(await settingsReference());
