import { signal } from '@preact/signals';
import type { Survey } from '../../../src/inspect/survey';
import { useAsync, type Loaded } from '../../common/use-async';
import { pdf } from '../document/document';
import { host } from '../document/host';

/** The progress of the survey, in pages read. */
export const surveyedPages = signal(0);

export function setSurveyedPages(count: number): void {
  surveyedPages.value = count;
}

let known: { version: number | undefined; survey: Promise<Survey> } | undefined;

/** The fonts, findings and page costs of the whole document. */
export function useSurvey(): Loaded<Survey> {
  const version = pdf.value?.version;
  return useAsync(() => {
    if (!known || known.version !== version) known = { version, survey: host.survey() };
    known.survey.catch(() => (known = undefined));
    return known.survey;
  }, [version]);
}
