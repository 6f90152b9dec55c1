/** Tries rules on the things that a walk of a file meets, and keeps the findings. */
import type { DocumentSubject, Place } from '../page/document/subjects';
import { MAX_FINDINGS_PER_RULE_AND_PAGE } from '../page/limits';
import { groupBy } from '../page/statistics';
import type { CheckFinding } from './finding';
import type { CheckedSubjects, Rule } from './rules/rule';

const MAX_DETAIL_LENGTH = 600;

export class Linter {
  readonly #rules: ReadonlyMap<string, readonly Rule[]>;
  /** By rule and page. */
  readonly #groups = new Map<string, { readonly listed: CheckFinding[]; unlisted: number }>();

  constructor(
    rules: readonly Rule[],
    private readonly document: DocumentSubject,
  ) {
    this.#rules = groupBy(rules, ({ on }) => on);
  }

  visit<Kind extends keyof CheckedSubjects>(kind: Kind, subject: CheckedSubjects[Kind]): void {
    for (const rule of this.#rules.get(kind) ?? []) {
      const verdict = rule.test(subject as never, this.document);
      if (verdict === undefined || verdict === false) continue;
      const { at, detail } = typeof verdict === 'object' ? verdict : { at: subject, detail: verdict };
      this.#add(rule, at, detail === true ? undefined : detail);
    }
  }

  get findings(): CheckFinding[] {
    return [...this.#groups.values()].flatMap(({ listed, unlisted }) => {
      if (unlisted === 0) return listed;
      const [first] = listed;
      const message = `This rule is broken in ${unlisted} more places${first.page === null ? '' : ' on the page'}.`;
      return [...listed, { ...first, message, box: null, object: null, count: unlisted }];
    });
  }

  #add({ id, severity, clause, problem, fix }: Rule, place: Place & { tried?: readonly string[] }, detail = ''): void {
    const { page, box, object, tried } = place;
    const key = `${id} ${page}`;
    const group = this.#groups.get(key) ?? { listed: [], unlisted: 0 };
    this.#groups.set(key, group);
    if (group.listed.length === MAX_FINDINGS_PER_RULE_AND_PAGE) return void group.unlisted++;
    const shown = detail.length > MAX_DETAIL_LENGTH ? `${detail.slice(0, MAX_DETAIL_LENGTH).toWellFormed()}…` : detail;
    const message = shown === '' ? `${problem}.` : `${problem}: ${shown}`;
    group.listed.push({ rule: id, severity, clause, message, fix, page, box, object, ...(tried && { tried }) });
  }
}
