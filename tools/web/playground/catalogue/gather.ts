// The menu of examples, at bundle time. The first is what a new visitor sees.
import { exampleOfFiles, examplesOfCases, list } from "./files";
import { gatherCourse } from "./lessons";
import type { Catalogue, Example } from "./types";

const own = "tools/web/playground/examples/";
const programs = "Programs";
const pages = "Pages and pictures";
const tasks = "One task, several dialects";

/** A few on which all dialects agree, and then one from each suite on which they do not. */
function crossDialectTasks(): Example[] {
  const casesOf = (name: string) => examplesOfCases(tasks, `conformance/cross/${name}`);
  const showsDifference = ({ expected, exceptions = {} }: Example) => expected && Object.keys(exceptions).length > 0;
  const differences = list("conformance/cross/").flatMap((name) => casesOf(name).find(showsDifference) ?? []);
  return [...casesOf("agree.cases").slice(0, 3), ...differences];
}

export function gatherCatalogue(): Catalogue {
  const course = gatherCourse();
  const examples = [
    exampleOfFiles(programs, "Fibonacci numbers", `${own}fibonacci.plorth`),
    exampleOfFiles(programs, "The primes below 50", "docs/examples/primes.plorth"),
    { ...exampleOfFiles(programs, "Reading standard input", `${own}shout.plorth`), input: "Ada\nAlan\nGrace\n" },
    exampleOfFiles(programs, "A triangle of stars", `${own}triangle.ok`),
    exampleOfFiles(programs, "New syntax from an immediate word", `${own}unless.oh`),
    exampleOfFiles(programs, "Tasks that take turns", `${own}turns.pjs`),
    exampleOfFiles(pages, "Waves on a canvas", `${own}waves.oh`),
    exampleOfFiles(pages, "A to-do list in oh", "docs/examples/todo.html"),
    exampleOfFiles(pages, "A times table in PJS", `${own}table.html`),
    exampleOfFiles(pages, "A bar chart in SVG", "docs/examples/chart.pjs"),
    ...crossDialectTasks(),
  ];
  return { examples: [...examples, ...course.examples], lessons: course.lessons };
}
