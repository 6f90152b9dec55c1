import type { VNode } from 'preact';
import {
  describeIntegrity,
  describeTrust,
  wasChangedLater,
  type Signature,
} from '../../../src/page/document/signature-model';
import { Button, Icon, classes } from '../../common/controls';
import { useAsync, type Loaded } from '../../common/use-async';
import { pdf, source } from '../document/document';
import { host } from '../document/host';
import { showPanel } from '../document/tab-state';
import { Facts, Pending } from '../panel/panel-parts';

/** A verdict on an earlier version of the file is never shown, not even while the next one loads. */
function useSignatures(): Loaded<Signature[]> {
  const version = pdf.value && `${pdf.value.version} ${source.value.saves}`;
  const { value, error } = useAsync(
    () => (version ? host.signatures().then((signatures) => ({ version, signatures })) : undefined),
    [version],
  );
  return { value: value?.version === version ? value?.signatures : undefined, error };
}

/** The gravest thing that can be said of some signatures. */
function stateOf(signatures: readonly Signature[]): { text: string; isAmiss: boolean } {
  const amiss = (text: string): ReturnType<typeof stateOf> => ({ text, isAmiss: true });
  if (signatures.some(({ intact }) => intact === false)) return amiss('A signature is broken.');
  if (signatures.some(({ intact }) => intact === null)) return amiss('A signature could not be checked.');
  if (signatures.some(wasChangedLater)) return amiss('The file was changed after it was signed.');
  if (signatures.some(({ trusted }) => trusted === false))
    return amiss('Signed and intact, but a signer is not trusted.');
  const trust = signatures.every(({ trusted }) => trusted)
    ? 'Revocation was not checked.'
    : 'Who signed it was not verified.';
  return { text: `Signed and intact. ${trust}`, isAmiss: false };
}

/** The bar above the pages of a signed file. */
export function SignatureNotice(): VNode | null {
  const { value: signatures = [] } = useSignatures();
  if (signatures.length === 0) return null;
  const { text, isAmiss } = stateOf(signatures);
  return (
    <div class={classes({ note: true, signed: true, warning: isAmiss })} role="status">
      <Icon name={isAmiss ? 'warning' : 'edit'} /> {text}{' '}
      <Button kind="link" onClick={() => showPanel('signatures')}>
        Show Signatures
      </Button>
    </div>
  );
}

export function SignaturesPanel(): VNode {
  const { value: signatures, error } = useSignatures();
  if (!signatures) return <Pending error={error} />;
  if (signatures.length === 0) return <p class="muted">The file is not signed.</p>;
  return (
    <>
      {signatures.map((signature, i) => (
        <section key={i} aria-label={signature.field}>
          <h3>{signature.field}</h3>
          <Facts
            rows={[
              [signature.isTimestamp ? 'Time stamp of' : 'Signer', signature.signer],
              ['Dated', signature.time],
              ['Integrity', describeIntegrity(signature)],
              ['Trust', describeTrust(signature)],
              ['Chain', signature.chain.join(' › ')],
            ]}
          />
        </section>
      ))}
      <p class="muted">Roots are named in the setting pdfLoupe.check.trustedRoots. Revocation is never checked.</p>
      {signatures.some(({ laterChanges }) => laterChanges.length > 0) && (
        <Button onClick={() => host.run('showRevisions')}>Show Revisions</Button>
      )}
    </>
  );
}
