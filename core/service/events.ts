import type { Job } from './threads/jobs.ts';

/** All that a page must know to stay current. */
export interface Status {
  /** The workspace's file. A page that was opened on another loads again. */
  path: string;
  changes: number;
  jobs: Job[];
  /** What has happened to the workspace's file, if it is no longer the one that was opened. */
  fileChanged?: string;
}

/** Other processes can write to the workspace, and only polling finds that out. Milliseconds. */
const POLL = 1500;

/** Sends the status to every open page as server-sent events, whenever it differs from the last one sent. */
export class StatusStream {
  private readonly listeners = new Set<ReadableStreamDefaultController<Uint8Array>>();
  private readonly read: () => Status;
  private readonly timer = setInterval(() => this.publish(), POLL).unref();
  private last = '';

  constructor(read: () => Status) {
    this.read = read;
  }

  publish(): void {
    if (!this.listeners.size) return;
    let text: string;
    try {
      text = JSON.stringify(this.read());
    } catch {
      // The workspace is busy or out of reach. Requests report that, and the next poll tries again.
      return;
    }
    if (text === this.last) return;
    this.last = text;
    for (const listener of this.listeners) listener.enqueue(new TextEncoder().encode(`data: ${text}\n\n`));
  }

  open(): Response {
    let own: ReadableStreamDefaultController<Uint8Array>;
    // Electron does not connect `request.signal`, so the stream's own cancel is what ends a subscription.
    const body = new ReadableStream<Uint8Array>({
      start: (controller) => {
        this.listeners.add((own = controller));
        this.last = '';
        this.publish();
      },
      cancel: () => void this.listeners.delete(own),
    });
    return new Response(body, { headers: { 'Content-Type': 'text/event-stream' } });
  }

  close(): void {
    clearInterval(this.timer);
    for (const listener of this.listeners) listener.close();
    this.listeners.clear();
  }
}
