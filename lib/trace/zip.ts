// The members of a zip file, also of one that is cut short.
import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { constants, createInflateRaw } from "node:zlib";
import { TraceError } from "./capture";

export interface Member {
  readonly name: string;
  /** Once it is unpacked. */
  readonly bytes: number;
  read(): Promise<Readable>;
}

export interface Zip {
  readonly members: Member[];
  readonly cutShort: boolean;
  close(): void;
}

const MOST_MEMBERS = 30_000;
export const ZIP_SIGNATURE = 0x04034b50;
const LOCAL_HEADER = { bytes: 30, method: 8, packed: 18, unpacked: 22, nameBytes: 26, extraBytes: 28 };
const ZIP64_SIZES = { unpacked: 4, packed: 12 };

function add(members: Member[], member: Member): void {
  if (members.push(member) > MOST_MEMBERS) throw new TraceError(`it is a zip file of more than ${MOST_MEMBERS} parts`);
}

/** A zip's directory is at its end. Without it, the header before each member still leads to the next. */
async function salvage(path: string): Promise<Member[]> {
  const file = await open(path);
  const members: Member[] = [];
  try {
    for (let offset = 0; ;) {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(1024), 0, 1024, offset);
      if (bytesRead < LOCAL_HEADER.bytes || buffer.readUInt32LE(0) !== ZIP_SIGNATURE) return members;
      const extra = LOCAL_HEADER.bytes + Math.min(512, buffer.readUInt16LE(LOCAL_HEADER.nameBytes));
      const size = (field: "packed" | "unpacked"): number => {
        const short = buffer.readUInt32LE(LOCAL_HEADER[field]);
        return short === 0xffffffff ? Number(buffer.readBigUInt64LE(extra + ZIP64_SIZES[field])) : short;
      };
      const start = offset + extra + buffer.readUInt16LE(LOCAL_HEADER.extraBytes);
      const end = (offset = start + size("packed")) - 1;
      if (end < start || !Number.isSafeInteger(end)) return members;
      const read = (): Promise<Readable> => {
        const packed = createReadStream(path, { start, end });
        if (buffer.readUInt16LE(LOCAL_HEADER.method) === 0) return Promise.resolve(packed);
        return Promise.resolve(
          pipeline(packed, createInflateRaw({ finishFlush: constants.Z_SYNC_FLUSH }), () => undefined),
        );
      };
      add(members, { name: buffer.toString("utf8", LOCAL_HEADER.bytes, extra), bytes: size("unpacked"), read });
    }
  } finally {
    await file.close();
  }
}

export async function openZip(path: string): Promise<Zip> {
  const { openPromise } = await import("yauzl");
  const zip = await openPromise(path, { autoClose: false }).catch(() => undefined);
  if (!zip) return { members: await salvage(path), cutShort: true, close: () => undefined };
  const members: Member[] = [];
  try {
    for await (const entry of zip.eachEntry()) {
      add(members, {
        name: entry.fileName,
        bytes: entry.uncompressedSize,
        read: () => zip.openReadStreamPromise(entry),
      });
    }
  } catch (error) {
    zip.close();
    throw error;
  }
  return { members, cutShort: false, close: () => zip.close() };
}
