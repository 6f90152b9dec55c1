import assert from 'node:assert/strict';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';

/** The SDK's own client, on a server that `args` start with Node. */
export async function connect(args, { command = process.execPath, env } = {}) {
  const client = new Client({ name: 'tests', version: '1' });
  const transport = new StdioClientTransport({ command, args, env });
  await client.connect(transport);
  const raw = (name, input, options) => client.callTool({ name, arguments: input }, undefined, options);
  return {
    client,
    pid: transport.pid,
    raw,
    /** The data of an answer, with its `text` and its `content`. */
    async call(name, input = {}, options) {
      const { isError, content, structuredContent } = await raw(name, input, options);
      assert.ok(!isError, content[0].text);
      return { ...structuredContent, text: content[0].text, content };
    },
    async error(name, input) {
      const { isError, content } = await raw(name, input);
      assert.ok(isError, content[0].text);
      return content[0].text;
    },
    /** Every answer to a call, by its cursors. */
    async all(name, input) {
      const answers = [await this.call(name, input)];
      while (answers.at(-1).nextCursor)
        answers.push(await this.call(name, { ...input, cursor: answers.at(-1).nextCursor }));
      return answers;
    },
    close: () => client.close(),
  };
}
