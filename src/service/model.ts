/** What a front end may do with the model for search by meaning. */
export { fetchModel, missingFiles } from '../meaning/fetch-model';
export { describeDownload, modelFolder } from '../meaning/model';
