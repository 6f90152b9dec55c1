/** The entry point of the bundle with the MCP SDK, which only `mcp` loads. It knows nothing of PDFs. */
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import {
  CallToolRequestSchema,
  ListToolsRequestSchema,
  type CallToolResult,
  type Tool,
} from '@modelcontextprotocol/sdk/types.js';
import type { JobOptions } from '../../protocol/rpc';

export interface Served {
  readonly version: string;
  readonly instructions: string;
  readonly tools: Tool[];
  call(name: string, input: unknown, job: JobOptions): Promise<CallToolResult>;
}

/** Serves over stdio, until the client closes its end. */
export async function serve(served: Served): Promise<void> {
  const { version, instructions, tools } = served;
  // The SDK's higher-level server takes only Zod's schemas, and the tools' are Valibot's.
  const server = new Server({ name: 'pdf-loupe', version }, { capabilities: { tools: {} }, instructions });
  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools }));
  server.setRequestHandler(CallToolRequestSchema, ({ params }, { signal, sendNotification }) => {
    const progressToken = params._meta?.progressToken;
    let reported = -1;
    const onProgress = (progress: number, total: number): void => {
      // The protocol wants each report to be greater than the last.
      if (progressToken === undefined || progress <= reported) return;
      reported = progress;
      sendNotification({ method: 'notifications/progress', params: { progressToken, progress, total } }).catch(
        () => undefined,
      );
    };
    return served.call(params.name, params.arguments, { signal, onProgress });
  });
  const ended = new Promise((resolve) => process.stdin.once('end', resolve).once('close', resolve));
  await server.connect(new StdioServerTransport());
  await ended;
}
