/** What stands above the answer to a question: how far it can be trusted, and what would make it better. */
import type { VNode } from 'preact';
import { describeDoubt, describeMeaning, describePictures } from '../../src/search/report';
import { Button, capitalized } from '../common/controls';
import { host } from './host';
import { shown } from './state';

export function AnswerNotes(): VNode | null {
  const result = shown.value?.result;
  if (result?.readAs !== 'question') return null;
  const { files, meaning, pictures } = result;
  const doubt = shown.value?.request.sort === 'relevance' && describeDoubt(files.at(0)?.answer);
  const aboutMeaning = describeMeaning(meaning);
  const hasRemoteFiles = meaning && files.some(({ source }) => source);
  return (
    <>
      {doubt && (
        <div class="note warning doubt" role="status">
          {capitalized(doubt)}. {!meaning && <MeaningLink label="Search by meaning" />}
        </div>
      )}
      {pictures && (
        <div class="note pictures" role="status">
          {capitalized(describePictures(pictures))}.{' '}
          <Button kind="link" onClick={() => host.recognize(pictures.map(({ id }) => id))}>
            Recognize Text
          </Button>
        </div>
      )}
      {aboutMeaning && (
        <div class="note meaning" role="status">
          {capitalized(aboutMeaning)}. {meaning?.kind === 'failed' && <MeaningLink label="Download the model" />}
        </div>
      )}
      {hasRemoteFiles && (
        <div class="note" role="status">
          A remote index answers by words alone.
        </div>
      )}
    </>
  );
}

function MeaningLink({ label }: { label: string }): VNode {
  return (
    <Button kind="link" onClick={() => host.run('searchByMeaning')}>
      {label}
    </Button>
  );
}
