export { fileSource, type FileSource } from './file-source';
export { ScratchFile } from './scratch-file';
