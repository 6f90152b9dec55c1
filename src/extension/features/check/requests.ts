import * as v from 'valibot';
import * as vscode from 'vscode';
import { PROFILE_NAMES } from '../../../check/profile-names';
import type { CheckHostRequests } from '../../../protocol/check';
import type { Handlers } from '../../../protocol/rpc';
import { measureDocument } from '../../../service/jobs/size';
import type { Loupe } from '../../../service/loupe';
import { readTrustedRoots } from '../../../service/trusted-roots';
import type { ViewerDocument } from '../../documents/viewer-document';
import { warnOnce } from '../../host/settings';
import { count, type ArgumentSchemas } from '../../host/webview';
import { checkFile } from './checking';

export const CHECK_SCHEMAS: ArgumentSchemas<CheckHostRequests> = {
  check: v.tuple([v.nullable(v.picklist(PROFILE_NAMES))]),
  signatures: v.tuple([]),
  size: v.tuple([]),
  showObject: v.tuple([count]),
};

export function checkHandlers(document: ViewerDocument, loupe: Loupe): Handlers<CheckHostRequests> {
  return {
    check: (profile) => checkFile(loupe, document.uri, profile),
    async signatures() {
      const { session } = document;
      const { buffer, byteOffset, length } = session.bytes;
      // Every viewer asks, and a signature is never compressed, so most files need no worker.
      const maybeSigned = Buffer.from(buffer, byteOffset, length).includes('/ByteRange');
      return maybeSigned ? session.signatures(await trustedRoots()) : [];
    },
    size: () => measureDocument(document.session),
    showObject: (number) => void vscode.commands.executeCommand('pdfLoupe.goToObject', document.uri, number),
  };
}

function trustedRoots(): Promise<Uint8Array[]> {
  return readTrustedRoots(vscode.workspace.getConfiguration('pdfLoupe').get('check.trustedRoots'), warnOnce);
}
