export { type Need, checkAnswer } from "./check-answer";
