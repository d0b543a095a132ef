// The least that node:http can do: one buffer, and headers that are ready.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

const body = readFileSync(process.argv[2]);
const headers = JSON.parse(process.argv[3]);
const etag = headers.ETag;
const ok = Object.entries(headers).flat();
const notModified = Object.entries(headers)
  .filter(([name]) => !name.startsWith('Content-'))
  .flat();

createServer({ keepAliveTimeout: 95_000 }, (request, response) => {
  if (request.headers['if-none-match'] === etag) response.writeHead(304, notModified).end();
  else response.writeHead(200, ok).end(body);
}).listen(Number(process.env.PORT), '127.0.0.1');
