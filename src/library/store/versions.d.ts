/** Digests that the build takes of the code that writes the cache. See build/cache-versions.js. */
declare const EXTRACTION_VERSION: string;
declare const INDEX_VERSION: string;
declare const MANIFEST_VERSION: string;
declare const VECTOR_VERSION: string;
