/** What a front end says of the profiles. It is apart from their rules, which a webview does not need. */

export const PROFILE_NAMES = ['default', 'accessibility'] as const;
export type Profile = (typeof PROFILE_NAMES)[number];

/** What an accessibility check leaves open, whatever it finds. */
export const FOR_A_PERSON =
  'Only a person can judge the reading order, whether tags, descriptions and languages fit their content, ' +
  'whether artifacts are only decoration, and colour and contrast. ' +
  'Hidden text, signatures and dead links are checked by the default profile, and not by this one.';
