/**
 * The entry point of the process that holds a lasting index. This thread only passes messages to the one that searches,
 * so that it is free to stop a search that is running.
 */
import { endProcess } from '../platform/child-process';
import { tuneEngine } from '../platform/engine';
import { startLibraryThread } from './library-thread';

tuneEngine();
const { port } = startLibraryThread({ isBatch: false }, endProcess);
process.on('message', (message) => port.post(message));
port.listen((message) => process.send?.(message));
process.on('disconnect', () => process.exit());
