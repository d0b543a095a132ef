import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

interface Reader {
  client: string;
  unread: Map<ServerResponse, Buffer>;
  bytes: number;
  since: number;
  /** When it was last seen to read. */
  readAt: number;
}

// What a waiting response holds besides its picture.
const RESPONSE_BYTES = 4096;
/** A large picture is written in pieces, since only a finished write shows that its client is reading. */
const PIECE_BYTES = 256 * 1024;
/** The kernel's buffers take the first few megabytes at once, whether or not anyone reads. */
const BUFFERING_MS = 150;
const STALLED_AFTER_MS = 5000;

/**
 * A response that its client does not read keeps its picture in memory. Past a limit, connections are closed: stalled
 * ones before any that is reading, and among those the oldest of the client that holds the most.
 */
export class SlowReaders {
  readonly #limitBytes: number;
  readonly #clientOf: (response: ServerResponse) => string;
  /** Oldest first. */
  readonly #readers = new Map<Socket, Reader>();
  readonly #watched = new WeakSet<Socket>();
  /** How many responses hold each picture. Its memory is counted once. */
  readonly #copies = new Map<Buffer, number>();
  #bytes = 0;

  constructor(clientOf: (response: ServerResponse) => string, limitBytes = 48 * 2 ** 20) {
    this.#clientOf = clientOf;
    this.#limitBytes = limitBytes;
  }

  get bytes(): number {
    return this.#bytes;
  }

  /** Writes the body and ends the response. True if the kernel took it all at once, which it nearly always does. */
  send(response: ServerResponse, picture: Buffer): boolean {
    if (picture.length > PIECE_BYTES) this.#writePieces(response, picture, 0);
    else if (response.end(picture).writableLength === 0) return true;
    this.#watch(response, picture);
    return false;
  }

  #writePieces(response: ServerResponse, picture: Buffer, start: number): void {
    const end = start + PIECE_BYTES;
    if (end >= picture.length) {
      response.end(picture.subarray(start));
      return;
    }
    response.write(picture.subarray(start, end), (error) => {
      if (error) return;
      const reader = this.#readers.get(response.req.socket);
      if (reader && Date.now() - reader.since > BUFFERING_MS) reader.readAt = Date.now();
      this.#writePieces(response, picture, end);
    });
  }

  #watch(response: ServerResponse, picture: Buffer): void {
    const { socket } = response.req;
    if (socket.destroyed) return;
    const reader = this.#readers.get(socket) ?? {
      client: this.#clientOf(response),
      unread: new Map(),
      bytes: 0,
      since: Date.now(),
      readAt: 0,
    };
    this.#readers.set(socket, reader);
    reader.unread.set(response, picture);
    this.#count(reader, picture, 1);
    response.once('finish', () => this.#release(socket, response));
    // A pipelined response that is still queued gets no event of its own.
    if (!this.#watched.has(socket)) socket.once('close', () => this.#releaseAll(socket));
    this.#watched.add(socket);
    // The newest picture is on top of the limit, so that one of any size can be sent.
    while (this.#bytes - picture.buffer.byteLength - RESPONSE_BYTES > this.#limitBytes) {
      const victim = this.#firstToClose(response);
      if (!victim) return;
      victim.destroy();
      this.#releaseAll(victim);
    }
  }

  #firstToClose(newest: ServerResponse): Socket | undefined {
    // A response that has only just been sent has had no chance to be read.
    const all = [...this.#readers].filter(([, { unread }]) => unread.size > 1 || !unread.has(newest));
    const stalled = all.filter(([, { readAt }]) => Date.now() - readAt > STALLED_AFTER_MS);
    const held = new Map<string, number>();
    for (const { client, bytes } of this.#readers.values()) held.set(client, (held.get(client) ?? 0) + bytes);
    let first: { socket: Socket; bytes: number } | undefined;
    for (const [socket, { client }] of stalled.length > 0 ? stalled : all) {
      const bytes = held.get(client) ?? 0;
      if (!first || bytes > first.bytes) first = { socket, bytes };
    }
    return first?.socket;
  }

  #releaseAll(socket: Socket): void {
    for (const response of this.#readers.get(socket)?.unread.keys() ?? []) this.#release(socket, response);
  }

  #release(socket: Socket, response: ServerResponse): void {
    const reader = this.#readers.get(socket);
    const picture = reader?.unread.get(response);
    if (!reader || !picture) return;
    reader.unread.delete(response);
    if (reader.unread.size === 0) this.#readers.delete(socket);
    this.#count(reader, picture, -1);
  }

  #count(reader: Reader, picture: Buffer, change: 1 | -1): void {
    const before = this.#copies.get(picture) ?? 0;
    const after = before + change;
    if (after === 0) this.#copies.delete(picture);
    else this.#copies.set(picture, after);
    this.#bytes += change * (RESPONSE_BYTES + (before === 0 || after === 0 ? picture.buffer.byteLength : 0));
    reader.bytes += change * (RESPONSE_BYTES + picture.length);
  }
}
