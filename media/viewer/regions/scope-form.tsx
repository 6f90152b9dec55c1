import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../src/page/failure';
import type { TemplateScope } from '../../../src/regions/region';
import { capitalized } from '../../common/controls';
import { TextField } from '../../common/text-field';
import { host } from '../document/host';
import { draft } from './draft';

/** Which files a template is for, and how they print numbers and dates. */
export function ScopeForm(): VNode {
  const { id, scope } = draft.value;
  const [error, setError] = useState<string>();
  const set = (changes: TemplateScope): void =>
    void host.setScope(id, { ...scope, ...changes }).then(
      () => setError(undefined),
      (refusal: unknown) => setError(messageOf(refusal)),
    );
  return (
    <div class="fields scope-form">
      <TextField
        label="For files that hold"
        placeholder="any text"
        value={scope.match ?? ''}
        onChange={(text) => set({ match: text.trim() || undefined })}
      />
      <TextField
        label="Locale"
        placeholder="such as de"
        value={scope.locale ?? ''}
        onChange={(text) => set({ locale: text.trim() || undefined })}
      />
      {error && (
        <div class="field-error error" role="alert">
          {capitalized(error)}.
        </div>
      )}
    </div>
  );
}
