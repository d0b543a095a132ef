import { type Endpoint, failedCheck, failureOfNetwork, failureOfStatus } from '../failures.ts';
import { ProviderFailure } from '../provider.ts';
import { jsonOf, type NetworkError, type Reply } from '../transport.ts';
import { type Graph, inputLabel, inputsOf, isObject, nodeLabel } from './graph.ts';

// These messages reach visitors. So they name only nodes and inputs of our own graph, and never quote ComfyUI, whose
// errors hold paths of its machine.

const OUT_OF_RANGE = ['value_bigger_than_max', 'value_smaller_than_min'];
const DOCTOR = '`magicimg doctor` checks the workflow against it.';

/** The same failure, without the warning that the call may have been billed. */
export function free(failure: ProviderFailure, kind = failure.kind): ProviderFailure {
  return new ProviderFailure(kind, failedCheck(failure).message, failure);
}

/** The job is over and gave no picture, so `auto` may try another provider. */
export function ended(what: string, causedByInput = false): ProviderFailure {
  return new ProviderFailure('ended', `ComfyUI ${what}.`, { causedByInput });
}

/** For a reply that is not the one expected, from any route. */
export function failureOfReply(endpoint: Endpoint, id: string, reply: Reply | NetworkError): ProviderFailure {
  const { status = 0 } = reply;
  if (status === 401 || status === 403) {
    const cure =
      'magicimg sends no login, so let it reach ComfyUI directly, or put a token in the query of COMFYUI_URL';
    return new ProviderFailure('rejected', `ComfyUI, or a proxy before it, refused access (HTTP ${status}). ${cure}.`);
  }
  if (status === 404 || status === 405 || (status === 200 && 'body' in reply))
    return new ProviderFailure('rejected', `What answers at COMFYUI_URL is not ComfyUI's API (HTTP ${status}).`);
  return free('fault' in reply ? failureOfNetwork(endpoint, id, reply) : failureOfStatus(endpoint, id, reply));
}

/** Why ComfyUI would not run a graph, if its reply says so. */
export function failureOfValidation(id: string, graph: Graph, reply: Reply): ProviderFailure | undefined {
  const { error, node_errors: nodeErrors } = jsonOf(reply);
  const rejected = (cause: string, causedByInput = false): ProviderFailure =>
    new ProviderFailure('rejected', `ComfyUI rejected the workflow ${id}: ${cause}. ${DOCTOR}`, { causedByInput });

  for (const [node, found] of Object.entries(isObject(nodeErrors) ? nodeErrors : {})) {
    if (!graph.has(node)) continue;
    const { type, extra_info: extra } = Object(Object(found).errors?.[0]);
    const name = String(Object(extra).input_name);
    if (!Object.hasOwn(inputsOf(graph, node), name))
      return rejected(`${nodeLabel(graph, node)} lacks an input, or is linked wrongly`);
    const input = `${inputLabel({ node, name })} of ${nodeLabel(graph, node)}`;
    if (type === 'value_not_in_list') return rejected(`${input} names a model file or an option that it does not have`);
    if (OUT_OF_RANGE.includes(type)) return rejected(`${input} is out of range`, /width|height|seed/.test(name));
    return rejected(`${input} is not valid`);
  }
  if (!isObject(error)) return undefined;
  const node = /^Node ID '#(.*)'$/.exec(String(error.details))?.[1] ?? '';
  return rejected(graph.has(node) ? `${nodeLabel(graph, node)} is not installed there` : 'its log has the cause');
}

/** Why a job in the history has the status `error`. */
export function failureOfJob(graph: Graph, messages: unknown): ProviderFailure {
  const events = new Map<unknown, unknown>(
    Array.isArray(messages) ? messages.filter(Array.isArray).map(([a, b]) => [a, b]) : [],
  );
  if (events.has('execution_interrupted')) return ended('was interrupted before the picture was done. Try again');
  const { node_id: node, exception_type: type, exception_message: said } = Object(events.get('execution_error'));
  const where = graph.has(node) ? ` in ${nodeLabel(graph, node)}` : '';
  if (/out ?of ?memory/i.test(`${type} ${said}`))
    return ended(`ran out of memory${where}. Try res=1k, or a smaller workflow`, true);
  return ended(`failed${where}. Its log has the cause`);
}
