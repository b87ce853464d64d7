// Puts our additions into a language service that other plugins wrap too, whichever of us loads first.
//
// We sit directly on TypeScript's own methods, so that a plugin which maps positions, as Vue's does, maps ours as well.
// An earlier plugin may have kept those methods for itself. Then we add from outside, where that cannot contradict it.
import type ts from "typescript";
import { isPlainScript } from "../core/compiler/compiler";
import type { Host } from "./host";
import { reachesProgram } from "./otherText";

type Service = ts.LanguageService;
type Method = (...request: unknown[]) => unknown;

/** Each gets TypeScript's own answer, to be worked out on demand, and the request. */
export type Additions = {
  [Name in keyof Service]?: Service[Name] extends (...request: infer Request) => infer Answer
    ? (own: () => Answer, ...request: Request) => Answer
    : never;
};

export function addLayers(host: Host, additions: Additions): Service {
  const methods = host.service as unknown as Record<string, Method>;
  // Other plugins hand over proxies, or change their service later, so each call is looked up when it is made.
  const outer: Record<string, unknown> = {};
  for (const name of Object.keys(methods)) {
    const addition = (additions as Record<string, Method | undefined>)[name];
    const value: unknown = Object.getOwnPropertyDescriptor(methods, name)?.value;
    if (addition) outer[name] = layer(host, name, value as Method, addition);
    else outer[name] = typeof value === "function" ? (...request: unknown[]) => methods[name]!(...request) : value;
  }
  return outer as unknown as Service;
}

/** Installs the inner layer of one method, and returns the outer. */
function layer(host: Host, name: string, original: Method, addition: Method): Method {
  const methods = host.service as unknown as Record<string, Method>;
  let wasInside = false;
  // Defining a property goes through a proxy to the service behind it. Assigning one may not.
  if (String(host.typescript.createLanguageService).includes(String(original))) {
    const value: Method = (...request) => {
      wasInside = true;
      const standIn = (host.standIns as Record<string, Method | undefined> | undefined)?.[name];
      return (standIn ?? addition)(() => original(...request), ...request);
    };
    Object.defineProperty(methods, name, { value, writable: true, enumerable: true, configurable: true });
  }

  return (...request) => {
    const call = (): unknown => methods[name]!(...request);
    const [subject] = request as [string | { fileName: string }];
    if (host.standIns || !isPlainScript(typeof subject === "string" ? subject : subject.fileName)) return call();
    // Nobody else knows the id of our own Fix all.
    if (typeof subject !== "string") return addition(call, ...request);
    wasInside = false;
    // A plugin may answer hovers alone from elsewhere, such as those inside a template string.
    const { answer, isReached } =
      name === "getQuickInfoAtPosition"
        ? reachesProgram(host, "getTypeChecker", call)
        : { answer: call(), isReached: true };
    return wasInside || !isReached ? answer : addition(() => answer, ...request);
  };
}
