import type { Status } from '../../core/service/events.ts';
import type { Job } from './api.ts';

class LiveStatus {
  /** Rises whenever the workspace changes. */
  changes = $state(0);
  jobs = $state.raw<Job[]>([]);
  connected = $state(true);
  fileChanged = $state<string>();

  running(topic: string): Job | undefined {
    return this.jobs.findLast((job) => job.topic === topic && job.state === 'running');
  }
}

export const status = new LiveStatus();

export function followStatus(): void {
  const events = new EventSource('/api/events');
  let opened: string | undefined;
  events.onmessage = ({ data }: MessageEvent<string>) => {
    const { path, ...latest } = JSON.parse(data) as Status;
    // Another tab has changed the workspace, and this page's books are not that one's.
    if (path !== (opened ??= path)) return startAfresh();
    Object.assign(status, { fileChanged: undefined }, latest, { connected: true });
  };
  events.onerror = () => (status.connected = false);
}

/** Loads the page again, at its first screen. */
export function startAfresh(): void {
  history.replaceState(null, '', location.pathname);
  location.reload();
}
