import { inOrder, type CheckFinding } from '../../check/finding';
import type { Profile } from '../../check/profile-names';
import { allFindings } from '../../inspect/survey';
import type { PdfSession } from '../../library/workers/pdf-session';
import type { TextOptions } from '../../page/text-model';
import { surveyDocument } from './survey';

/** The findings of a profile's rules, the gravest first. */
export async function checkDocument(
  session: PdfSession,
  profile: Profile,
  { wordGap }: TextOptions,
): Promise<CheckFinding[]> {
  const diagnosis =
    profile === 'default' ? allFindings(await surveyDocument(session, { withFindings: true }, { wordGap })) : [];
  return inOrder(await session.audit({ profile, diagnosis }));
}
