// Help with writing a generic.
export { fixArrowReadAsTag, TAG_CODES } from "./tsxArrow";
