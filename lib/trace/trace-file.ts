// A file of any known kind, told by what it holds and not by its name, is streamed to a capture.
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline } from "node:stream";
import { constants, createGunzip } from "node:zlib";
import { toError } from "../input/errors";
import { encodingMarked } from "../text/decode";
import { type Capture, type Reader, requireWithinLimit, TraceError } from "./capture";
import { CsvReader } from "./csv-reader";
import { openSession } from "./sigrok-session";
import { VcdReader } from "./vcd-reader";
import { openZip, ZIP_SIGNATURE } from "./zip";

type Chunks = AsyncIterable<Buffer>;

/** Is told what share of the file has been read. Returns whether to go on. */
export type Progress = (share: number) => boolean;

const HEAD_BYTES = 4096;
const GZIP_SIGNATURE = 0x8b1f;
const VCD_KEYWORD = /(?:^|\s)\$(?:date|version|comment|timescale|scope|var)\s/;

/** The first bytes, and still all of the chunks. */
async function peek(chunks: Chunks): Promise<[head: Buffer, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): Chunks {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, all()];
}

async function* asUtf8(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

async function feed(reader: Reader, chunks: Chunks, goesOn: (bytes: number) => boolean): Promise<void> {
  let bytes = 0;
  for await (const chunk of chunks) {
    requireWithinLimit((bytes += chunk.length));
    reader.push(chunk);
    if (!goesOn(bytes)) return;
  }
  reader.end();
}

async function readSession(path: string, capture: Capture, progress: Progress): Promise<void> {
  const zip = await openZip(path);
  try {
    const { reader, parts } = await openSession(zip, capture);
    const total = parts.reduce((sum, { bytes }) => sum + bytes, 0);
    async function* samples(): Chunks {
      for (const part of parts) yield* (await part.read()) as Chunks;
    }
    await feed(reader, samples(), (bytes) => progress(bytes / total));
    if (zip.cutShort) capture.warn("the file is cut short; this is what it held up to there");
  } finally {
    zip.close();
  }
}

async function readText(source: Chunks, capture: Capture, goesOn: () => boolean): Promise<void> {
  const [head, chunks] = await peek(source);
  const encoding = encodingMarked(head);
  if (encoding) return readText(asUtf8(chunks, encoding), capture, goesOn);
  if (head.length === 0) throw new TraceError("it is empty");
  const isVcd = VCD_KEYWORD.test(head.toString("latin1"));
  return feed(isVcd ? new VcdReader(capture) : new CsvReader(capture), chunks, goesOn);
}

export async function readTrace(path: string, capture: Capture, progress: Progress): Promise<void> {
  const { size } = await stat(path);
  requireWithinLimit(size);
  const file = createReadStream(path);
  try {
    const [head, chunks] = await peek(file);
    const signature = head.length < 4 ? 0 : head.readUInt32LE(0);
    const goesOn = (): boolean => progress(file.bytesRead / size);
    if (signature === ZIP_SIGNATURE) await readSession(path, capture, progress);
    else if ((signature & 0xffff) !== GZIP_SIGNATURE) await readText(chunks, capture, goesOn);
    else
      await readText(
        pipeline(chunks, createGunzip({ finishFlush: constants.Z_SYNC_FLUSH }), () => undefined),
        capture,
        goesOn,
      );
  } catch (error) {
    throw error instanceof TraceError ? error : new TraceError(`it cannot be read: ${toError(error).message}`);
  } finally {
    file.destroy();
  }
}
