// Has programs read as they are edited, by a worker that is replaced if it hangs.
import { needsDocument, type Analysis, type AnalysisRequest } from "../protocol";
import type { Engines, EngineWorker } from "./engines";

/** Reading okami runs all of it, so the limits are tight. */
export const analysisSettings = { maxSteps: 15_000_000, maxMemory: 128 * 2 ** 20, virtualTime: 0 };
/** For a single word that takes too long, which no limit on steps can end. */
const patienceMs = 15_000;

const givenUp: Analysis = { tokens: [], listings: [], isCutShort: true };

/** A page has an analysis for each of its dialects. */
function merge(analyses: Analysis[]): Analysis {
  const failed = analyses.find(({ problem }) => problem !== undefined);
  const isCutShort = failed?.problem !== undefined && (failed.isCutShort === true || needsDocument(failed.problem));
  return {
    tokens: analyses.flatMap(({ tokens }) => tokens),
    listings: analyses.flatMap(({ listings }) => listings),
    problem: isCutShort ? undefined : failed?.problem,
    isCutShort,
  };
}

export class Analyser {
  private worker: EngineWorker;
  private waiting: AnalysisRequest[] | undefined;
  private isBusy = false;
  private isStale = false;
  private watchdog: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly engines: Engines,
    private readonly onAnalysis: (analysis: Analysis) => void,
  ) {
    this.worker = engines.startWorker();
  }

  /** Only the latest request is answered. */
  request(requests: AnalysisRequest[]): void {
    this.waiting = requests;
    if (!this.isBusy) this.startNext();
  }

  /** The text has changed, so no answer to an earlier request is wanted. */
  forget(): void {
    this.waiting = undefined;
    this.isStale = true;
  }

  close(): void {
    clearTimeout(this.watchdog);
    this.worker.terminate();
  }

  private startNext(): void {
    const requests = this.waiting;
    this.waiting = undefined;
    this.isStale = false;
    this.isBusy = requests !== undefined;
    if (requests === undefined) return;
    this.watchdog = setTimeout(() => this.giveUp(), patienceMs);
    void this.worker
      .ask({ type: "analyse", requests })
      .then((reply) => (reply.type === "analyses" ? this.finish(merge(reply.analyses)) : this.giveUp()));
  }

  private giveUp(): void {
    this.worker.terminate();
    this.worker = this.engines.startWorker();
    this.finish(givenUp);
  }

  private finish(analysis: Analysis): void {
    clearTimeout(this.watchdog);
    if (this.waiting === undefined && !this.isStale) this.onAnalysis(analysis);
    this.startNext();
  }
}
