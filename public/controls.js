/** @import { Form, InputEvent, Offer, View } from './types.ts' */
import {
  FORMATS,
  hasOwnSize,
  MAX_SEED,
  maxWidth,
  QUALITIES,
  RESOLUTIONS,
  ratioOf,
  SHAPES,
  widthOf,
  withModel,
} from './form.js';
import { edit } from './generate.js';
import { References } from './references.js';
import { state } from './state.js';
import { html, money } from './ui.js';

const WIDTHS = [320, 480, 640, 800, 1024, 1280, 1600, 2048];
const NAMES = { auto: 'Auto', avif: 'AVIF', webp: 'WebP', jpeg: 'JPEG', png: 'PNG', original: 'Original' };
/** On a phone the options start folded, so that the picture is near the prompt. */
const roomy = matchMedia('(min-width: 861px)').matches;

/** @param {string} name @param {View} text */
const Hint = (name, text) => html`<p class="hint" id="${name}-hint">${text}</p>`;

/**
 * @template {'ar' | 'quality' | 'res'} Name
 * @param {string} legend @param {Name} name @param {readonly Form[Name][]} values
 * @param {(value: Form[Name]) => View} label @param {(value: Form[Name]) => string} [whyNot]
 */
function Choice(legend, name, values, label, whyNot = () => '') {
  const options = values.map((value) => {
    const checked = state.form[name] === value;
    const pick = () => edit({ [name]: value });
    return html`<label>
      <input type="radio" name=${name} value=${value} checked=${checked} disabled=${!!whyNot(value)} onChange=${pick} />
      ${label(value)}
    </label>`;
  });
  return html`<fieldset aria-describedby="${name}-hint">
    <legend>${legend}</legend>
    <div class="choice ${name}">${options}</div>
    ${Hint(name, values.map(whyNot).find(Boolean))}
  </fieldset>`;
}

/** @param {string} label @param {string} name @param {View} options @param {(value: string) => void} pick */
function Select(label, name, options, pick) {
  const value = name === 'w' ? widthOf(state.form) : state.form[/** @type {keyof Form} */ (name)];
  return html`<div>
    <label for=${name}>${label}</label>
    <select id=${name} value=${value} disabled=${name === 'w' && hasOwnSize(state.form)} onChange=${(/** @type {InputEvent} */ event) => pick(event.currentTarget.value)}>
      ${options}
    </select>
  </div>`;
}

/** @param {Offer[]} offers */
function Model(offers) {
  const { form } = state;
  const option = (/** @type {Offer} */ { id, resolvesTo, priceUsd, usable, reason }) => {
    const price = priceUsd ? `${money(priceUsd)}${state.models?.offline ? ' with a key' : ''}` : 'free';
    const note = usable ? price : reason;
    return html`<option value=${id} disabled=${!usable}>${id}${resolvesTo && ` (${resolvesTo.replace(`${id}:`, '')})`} · ${note}</option>`;
  };
  const others = offers.filter(({ usable }) => !usable);
  const options = [
    !offers.some(({ id }) => id === form.model) && html`<option value=${form.model}>${form.model}</option>`,
    offers.filter(({ usable }) => usable).map(option),
    others.length > 0 && html`<optgroup label="Not available here">${others.map(option)}</optgroup>`,
  ];
  return Select('Model', 'model', options, (id) => {
    const offer = offers.find((one) => one.id === id);
    if (offer) edit(withModel(form, offer));
  });
}

/** Nothing where the theme has no such names. One from a link is listed too, so that it can be taken off. */
function FromTheme(/** @type {string} */ label, /** @type {'style' | 'preset'} */ name) {
  const names = new Set(['', ...(state.theme?.[`${name}s`] ?? []), state.form[name] ?? '']);
  const options = [...names].map((value) => html`<option value=${value}>${value || 'None'}</option>`);
  return names.size > 1 && Select(label, name, options, (value) => edit({ [name]: value }));
}

/** @param {Form['ar']} shape */
function ShapeIcon(shape) {
  const stretch = Math.sqrt(ratioOf(shape));
  return html`<i style=${{ width: `${14 * stretch}px`, height: `${14 / stretch}px` }}></i>${shape}`;
}

/** @param {InputEvent} event */
function typeSeed({ currentTarget: { value } }) {
  edit({ seed: Math.min(MAX_SEED, Number(value.replace(/\D/g, ''))) }, 250);
}

export function Controls() {
  const { form } = state;
  const offers = (state.models?.models ?? []).filter(({ needsMask }) => !needsMask || form.mask);
  const can = offers.find(({ id }) => id === form.model)?.abilities;
  const who = form.model === 'auto' ? 'No model here' : form.model;
  /** @type {(lacks: string, has: string) => string} */
  const reason = (lacks, has) => `${who} ${form.model === 'auto' ? has : lacks}.`;
  const noLevels = can && !can.quality ? reason('has no quality levels', 'has quality levels') : '';
  const noAlpha = can && !can.transparent ? reason('cannot draw transparency', 'draws transparency') : '';
  const noSize = (/** @type {Form['res']} */ res) =>
    can && !can.res.includes(res) ? reason(`cannot draw ${res}`, `draws ${res}`) : '';
  const widths = [...new Set([...WIDTHS, widthOf(form)])].filter((w) => w <= maxWidth(form.ar)).sort((a, b) => a - b);
  const widthOptions = widths.map((w) => html`<option value=${w}>${w} px</option>`);
  const formatOptions = FORMATS.map((format) => html`<option value=${format}>${NAMES[format]}</option>`);
  return html`<details class="options" open=${roomy}>
    <summary>Options <span>${form.style || form.model} · ${form.ar} · ${form.res}</span></summary>
    <div class="fields">
      ${FromTheme('Style', 'style')}
      ${Model(offers)}
      ${Choice('Shape', 'ar', SHAPES, ShapeIcon)}
      <div class="pair uneven">
        ${Choice('Quality', 'quality', QUALITIES, String, (level) => (level === 'medium' ? '' : noLevels))}
        ${Choice('Size', 'res', RESOLUTIONS, String, noSize)}
      </div>
      <div class="pair">
        <div>
          <label for="seed">Seed</label>
          <input id="seed" inputmode="numeric" autocomplete="off" aria-describedby="seed-hint"
            value=${form.seed} onInput=${typeSeed} />
          ${Hint('seed', can && !can.seed && 'Here it only names another picture.')}
        </div>
        <div>
          <label class="check">
            <input type="checkbox" aria-describedby="alpha-hint" checked=${form.transparent}
              disabled=${!!noAlpha && !form.transparent} onChange=${() => edit({ transparent: !form.transparent })} />
            Transparent
          </label>
          ${Hint('alpha', noAlpha)}
        </div>
      </div>
      ${References(can?.maxReferences ?? 0, reason('takes no reference images', 'takes reference images'))}
      <div class="pair served">
        ${FromTheme('Preset', 'preset')}
        ${Select('Width', 'w', widthOptions, (w) => edit({ w: Number(w) }))}
        ${Select('Format', 'format', formatOptions, (format) => edit({ format: FORMATS.find((one) => one === format) }))}
        ${Hint('served', 'Every width and format comes free from the same picture.')}
      </div>
    </div>
  </details>`;
}
