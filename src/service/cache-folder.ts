/** What a front end may do with the cache's folder. What is inside it is the library's business. */
export { manifestFile, recognizedFolder } from '../library/store/cache';
export { takeOver, workspaceCaches } from '../library/store/former-cache';
export { copyRecognizedText } from '../library/store/recognized-folder';
export { sweepRecognized } from '../library/store/sweep';
