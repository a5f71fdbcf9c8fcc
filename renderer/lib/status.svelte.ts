import type { Status } from '../../core/service/events.ts';
import type { Job } from './api.ts';

class LiveStatus {
  /** Rises whenever the workspace changes. */
  changes = $state(0);
  jobs = $state.raw<Job[]>([]);
  connected = $state(true);

  running(topic: string): Job | undefined {
    return this.jobs.findLast((job) => job.topic === topic && job.state === 'running');
  }
}

export const status = new LiveStatus();

export function followStatus(): void {
  const events = new EventSource('/api/events');
  events.onmessage = ({ data }: MessageEvent<string>) =>
    Object.assign(status, JSON.parse(data) as Status, { connected: true });
  events.onerror = () => (status.connected = false);
}
