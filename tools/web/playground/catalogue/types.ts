// The examples and lessons, which gather.ts collects from the repository.

/** One job, in one dialect or in several. */
export interface Example {
  id: string;
  group: string;
  title: string;
  /** By dialect, or "page". */
  programs: Record<string, string>;
  input?: string;
  /** What its programs should print. */
  expected?: string;
  /** What a dialect prints instead, if it differs. */
  exceptions?: Record<string, string>;
  /** Why a dialect differs, or has no program. */
  remarks?: Record<string, string>;
  /** Only a lesson leads to it. */
  isUnlisted?: boolean;
}

export interface Lesson {
  id: string;
  title: string;
  /** Its buttons have `data-example` or `data-lesson`. */
  html: string;
}

export interface Catalogue {
  examples: Example[];
  lessons: Lesson[];
}
