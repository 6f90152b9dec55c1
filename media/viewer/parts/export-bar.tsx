import type { VNode } from 'preact';
import { EXPORTS } from '../../../src/protocol/parts';
import { Button } from '../../common/controls';
import { host } from '../document/host';

const FORMATS: Readonly<Record<string, string>> = { md: 'Markdown', json: 'JSON', xml: 'XML' };

/** A line that sums a list up, and a button for each format that it exports to. */
export function ExportBar({ part, summary }: { part: 'bookmarks' | 'annotations' | 'form'; summary: string }): VNode {
  return (
    <div class="bar">
      <span class="ellipsis muted">{summary}</span>
      {EXPORTS.filter((name) => name.startsWith(part)).map((name) => (
        <Button key={name} title={`Export as ${FORMATS[name.split('.')[1]]}`} onClick={() => host.exportPart(name)}>
          {FORMATS[name.split('.')[1]]}
        </Button>
      ))}
    </div>
  );
}
