import type { CheckFinding } from '../check/finding';
import type { Profile } from '../check/profile-names';
import type { Signature } from '../page/document/signature-model';
import type { SizeReport } from '../page/document/size-model';

/** What a viewer may ask of the host about the soundness of its file, as that is on the disk. */
export interface CheckHostRequests {
  /** Without a profile, the one that is configured is used. */
  check(profile: Profile | null): { profile: Profile; findings: CheckFinding[] };
  signatures(): Signature[];
  size(): SizeReport;
  showObject(number: number): void;
}
