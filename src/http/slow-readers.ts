import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

// What a waiting response holds besides its picture.
const RESPONSE_BYTES = 4096;

/**
 * A response that its client does not read keeps its picture in memory. Past a limit, the connection that has been
 * behind the longest is dropped, so that idle clients cannot crowd out slow but honest ones.
 */
export class SlowReaders {
  readonly #limitBytes: number;
  /** Oldest first. */
  readonly #unread = new Map<Socket, Map<ServerResponse, Buffer>>();
  readonly #watched = new WeakSet<Socket>();
  /** A picture counts once, however many wait for it. */
  readonly #readers = new Map<Buffer, number>();
  #bytes = 0;

  constructor(limitBytes = 48 * 2 ** 20) {
    this.#limitBytes = limitBytes;
  }

  get bytes(): number {
    return this.#bytes;
  }

  /** Call it after `end`. Nearly always the kernel has taken everything, and there is nothing to do. */
  watch(response: ServerResponse, picture: Buffer): void {
    const { socket } = response.req;
    if (response.writableLength === 0 || socket.destroyed) return;
    this.#unread.set(socket, (this.#unread.get(socket) ?? new Map()).set(response, picture));
    this.#count(picture, 1);
    response.once('finish', () => this.#release(socket, response));
    // A pipelined response that never had its turn gets no event of its own.
    if (!this.#watched.has(socket)) socket.once('close', () => this.#releaseAll(socket));
    this.#watched.add(socket);
    for (const oldest of this.#unread.keys()) {
      // The newest picture is on top of the limit, so that one of any size can be sent.
      if (this.#bytes - picture.length <= this.#limitBytes) break;
      oldest.destroy();
      this.#releaseAll(oldest);
    }
  }

  #releaseAll(socket: Socket): void {
    for (const response of this.#unread.get(socket)?.keys() ?? []) this.#release(socket, response);
  }

  #release(socket: Socket, response: ServerResponse): void {
    const responses = this.#unread.get(socket);
    const picture = responses?.get(response);
    if (!responses || !picture) return;
    responses.delete(response);
    if (responses.size === 0) this.#unread.delete(socket);
    this.#count(picture, -1);
  }

  #count(picture: Buffer, change: 1 | -1): void {
    const before = this.#readers.get(picture) ?? 0;
    const after = before + change;
    if (after === 0) this.#readers.delete(picture);
    else this.#readers.set(picture, after);
    this.#bytes += change * (RESPONSE_BYTES + (before === 0 || after === 0 ? picture.buffer.byteLength : 0));
  }
}
