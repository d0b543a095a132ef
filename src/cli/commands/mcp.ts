import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio';
import { createMcpServer } from '../../mcp/tools.ts';
import { type ConnectOptions, withApi } from '../connect.ts';
import { tell } from '../terminal/output.ts';

/** Serves until the client disconnects, then waits for pictures that are still being generated. */
export function mcp(options: ConnectOptions): Promise<void> {
  return withApi(options, async (api) => {
    const transport = new StdioServerTransport();
    serveStdio(() => createMcpServer(api, options.server !== undefined), {
      transport,
      onerror: (error) => tell(error.message),
    });
    await new Promise<void>((resolve) => {
      const { onclose } = transport;
      transport.onclose = (): void => {
        onclose?.();
        resolve();
      };
    });
  });
}
