import type { Contributions } from '../../manifest/contributions';
import { IN_SEARCH_VIEW } from '../../manifest/when';

export const remoteContributions: Contributions = {
  commands: {
    'remote.add': {
      title: 'Add a Remote Index',
      menus: [{ menu: 'view/title', group: '2_remote@1', when: IN_SEARCH_VIEW }],
    },
    'remote.publish': {
      title: 'Publish to a Remote Index',
      menus: [{ menu: 'view/title', group: '2_remote@2', when: IN_SEARCH_VIEW }],
    },
    'remote.signIn': { title: 'Sign In to a Remote Index' },
    'remote.signOut': { title: 'Sign Out of a Remote Index', inPalette: 'config.pdfLoupe.remote.indexes' },
  },
  settings: {
    'remote.indexes': {
      type: 'array',
      default: [],
      scope: 'window',
      items: {
        anyOf: [
          { type: 'string' },
          {
            type: 'object',
            required: ['url'],
            properties: {
              url: { type: 'string', description: 'The index, as https://host:9200/name.' },
              awsRegion: {
                type: 'string',
                description:
                  "For Amazon's OpenSearch Service: the domain's region, such as eu-west-1. Requests are then signed with your AWS keys.",
              },
              folders: {
                type: 'object',
                additionalProperties: { type: 'string' },
                description:
                  'Where the PDFs of each published folder are, by its name or *: a path, a share or an https address.',
              },
            },
          },
        ],
      },
      markdownDescription:
        'OpenSearch indexes that are searched together with the workspace, each as `https://host:9200/name` or as `{"url": …, "folders": {"*": "/where/its/PDFs/are"}}`. Your queries are sent to them. A workspace adds its own once it is trusted.',
    },
    'remote.certificateAuthority': {
      type: 'string',
      default: '',
      scope: 'machine',
      markdownDescription:
        "A PEM file with a company's certificate authority, which is trusted for remote indexes besides the usual ones.",
    },
    'remote.timeoutSeconds': {
      type: 'number',
      default: 10,
      minimum: 1,
      scope: 'window',
      markdownDescription: 'How long a search waits for each answer of a remote index. Local results never wait.',
    },
  },
};
