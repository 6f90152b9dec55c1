/** The CMaps that every reader has (ISO 32000-1, tables 118 and 119). */
import type { CharacterCollection } from '../../page/document/subjects';

const NAMES_BY_ORDERING = {
  GB1: /^(GB-EUC|GBpc-EUC|GBK-EUC|GBKp-EUC|GBK2K|UniGB-UCS2|UniGB-UTF16)-[HV]$/,
  CNS1: /^(B5pc|HKscs-B5|ETen-B5|ETenms-B5|CNS-EUC|UniCNS-UCS2|UniCNS-UTF16)-[HV]$/,
  Japan1: /^((83pv|90pv)-RKSJ-H|((90ms|90msp|Add|Ext)-RKSJ-|EUC-|UniJIS-(UCS2|UCS2-HW|UTF16)-)?[HV])$/,
  Korea1: /^(KSCpc-EUC-H|(KSC-EUC|KSCms-UHC|KSCms-UHC-HW|UniKS-UCS2|UniKS-UTF16)-[HV])$/,
};

/** Undefined for the two identity CMaps, which fit every collection, and for a CMap that is not predefined. */
export function collectionOfCmap(name: string): CharacterCollection | undefined {
  const ordering = Object.entries(NAMES_BY_ORDERING).find(([, names]) => names.test(name))?.[0];
  return ordering === undefined ? undefined : { registry: 'Adobe', ordering, supplement: undefined };
}

export function isPredefinedCmap(name: string): boolean {
  return /^Identity-[HV]$/.test(name) || collectionOfCmap(name) !== undefined;
}
