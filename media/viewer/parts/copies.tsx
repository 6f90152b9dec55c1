import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { parsePageRange, requirePages } from '../../../src/page/document/page-range';
import { Button, Check } from '../../common/controls';
import { TextField } from '../../common/text-field';
import { sizes } from '../document/document';
import { host } from '../document/host';
import { currentPage } from '../layout/navigation';
import { findState, showHits } from '../text/find';

export function CopiesPanel(): VNode {
  const [color, setColor] = useState('#ffff00');
  const [wholeLines, setWholeLines] = useState(false);
  const [range, setRange] = useState(String(currentPage.peek()));
  const { options } = findState.value;
  // The viewer's own find shows what will be marked.
  const preview = (query: string): void => void showHits({ ...options, query, prefix: false });
  return (
    <>
      <h3>Marked copy</h3>
      <div class="fields">
        <TextField label="Query" wide value={options.query} onChange={preview} />
      </div>
      <div class="bar">
        <input
          type="color"
          aria-label="Colour"
          title="Colour"
          value={color}
          onInput={(event) => setColor(event.currentTarget.value)}
        />
        <Check checked={wholeLines} onChange={setWholeLines}>
          Whole lines
        </Check>
        <span class="spacer" />
        <Button disabled={options.query.trim() === ''} onClick={() => host.saveMarked(options, color, wholeLines)}>
          Save Marked Copy
        </Button>
      </div>
      <h3>Pages</h3>
      <div class="fields">
        <TextField
          label="Range, such as 2-5, 8-"
          wide
          value={range}
          onChange={(text) => requirePages(parsePageRange(text), sizes.value.length) && setRange(text)}
        />
      </div>
      <div class="bar">
        <span class="spacer" />
        <Button onClick={() => host.savePages(range)}>Save Pages</Button>
      </div>
    </>
  );
}
