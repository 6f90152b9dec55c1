/** The file by which a project turns rules off, changes their severity, and accepts the findings that it knows. */
import picomatch from 'picomatch/posix';
import * as v from 'valibot';
import { Failure } from '../page/failure';
import { parseJson } from '../regions/json';
import { inOrder, SEVERITIES, type CheckFinding } from './finding';
import { PROFILE_NAMES } from './profile-names';
import { RULES } from './profiles';

export const CONFIG_NAME = 'pdf-loupe.check.json';

const ruleId = v.pipe(
  v.string(),
  v.check(
    (id) => RULES.has(id),
    ({ input }) => `there is no rule "${input}"`,
  ),
);
const CONFIG = v.strictObject({
  profile: v.optional(v.picklist(PROFILE_NAMES)),
  rules: v.optional(v.record(ruleId, v.picklist(['off', ...SEVERITIES]))),
  accept: v.optional(
    v.array(
      v.strictObject({
        rule: ruleId,
        file: v.optional(v.pipe(v.string(), v.nonEmpty())),
        page: v.optional(v.pipe(v.number(), v.integer())),
        contains: v.optional(v.string()),
        reason: v.optional(v.string()),
      }),
    ),
  ),
});

export type CheckConfig = v.InferOutput<typeof CONFIG>;

/** Throws a `usage` failure that names the wrong entry. */
export function parseConfig(text: string): CheckConfig {
  const parsed = v.safeParse(CONFIG, parseJson(text));
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  const isUnknownKey = issue.type === 'strict_object' && issue.expected === 'never';
  throw new Failure('usage', `${v.getDotPath(issue) ?? 'the file'}: ${isUnknownKey ? 'no such key' : issue.message}`);
}

/** The findings that the configuration leaves. `path` is the PDF's, from the configuration's folder, with `/`. */
export function applyConfig(
  findings: readonly CheckFinding[],
  { rules = {}, accept = [] }: CheckConfig,
  path: string,
): CheckFinding[] {
  const accepted = accept.filter(({ file = path }) => file === path || picomatch(file, { dot: true })(path));
  const isAccepted = (finding: CheckFinding): boolean =>
    accepted.some(
      ({ rule, page = finding.page, contains = '' }) =>
        rule === finding.rule && page === finding.page && finding.message.includes(contains),
    );
  const kept = findings.flatMap((finding) => {
    const severity = rules[finding.rule] ?? finding.severity;
    return severity === 'off' || isAccepted(finding) ? [] : { ...finding, severity };
  });
  return inOrder(kept);
}
