import path from 'node:path';
import { EvaluationClient } from '../host/evaluation-client';

const WORKERS = 4;

/**
 * Gives each evaluation a worker that is free, so that an endless formula holds up no other. A
 * worker's thread starts only when all before it are busy.
 */
export class WorkerPool {
  private readonly workers = Array.from({ length: WORKERS }, () => ({
    client: new EvaluationClient(path.join(__dirname, 'worker.js')),
    jobs: 0,
  }));

  async run<Result>(job: (client: EvaluationClient) => Promise<Result>): Promise<Result> {
    const worker = this.workers.reduce((best, next) => (next.jobs < best.jobs ? next : best));
    worker.jobs++;
    try {
      return await job(worker.client);
    } finally {
      worker.jobs--;
    }
  }

  async dispose(): Promise<void> {
    await Promise.all(this.workers.map(({ client }) => client.dispose()));
  }
}
