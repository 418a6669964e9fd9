// The answers that were given, and the settings that may be typed in place of the files' own.

import { forgetAnswer, giveAnswer, MAY_LEAVE_FARMS } from "../actions.js";
import { el } from "../dom.js";
import { state } from "../state.js";
import { say } from "../words.js";
import { answerInWords, settingName, settings } from "./names.js";
import { card, field, folded, form, hint, input, removable, tick } from "./parts.js";

export function answersCard() {
  const { answers } = state.day;
  return (
    answers.length > 0 &&
    card(
      say("Your answers"),
      el(
        "ul.chips",
        answers.map((answer) => removable(answerInWords(answer), () => forgetAnswer(answer))),
      ),
      hint(say("They are remembered for tomorrow.")),
    )
  );
}

export const settingsCard = () =>
  state.day.instance &&
  folded(
    "settings",
    say("Change a setting"),
    hint(say("What you type here takes the place of the setting in your files.")),
    Object.keys(settings()).map(settingForm),
    leavingTick(),
  );

export function leavingTick() {
  const answer = MAY_LEAVE_FARMS;
  const isAllowed = state.day.answers.some(({ option }) => option === answer.option);
  return tick(answerInWords(answer), isAllowed, () => (isAllowed ? forgetAnswer(answer) : giveAnswer(answer)));
}

export function settingForm(option) {
  const example = settings()[option]?.[1];
  const type = option === "date" ? "date" : "text";
  const box = input(option, { type, required: true, placeholder: example ? say("such as {}", example) : "" });
  return form(
    () => giveAnswer({ option, value: box.value.trim() }),
    field(settingName(option), box),
    el("button", say("Use")),
  );
}
