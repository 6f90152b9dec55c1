/** The entry point of the bundle with OpenSearch's client, which only those who use a remote index load. */
export { Client } from '@opensearch-project/opensearch';
