/** Converts a form's non-empty fields to a method's input. The type is not checked here: the server validates it. */
export const fieldsOf = <Input = never>(form: FormData): Input =>
  Object.fromEntries([...form].filter(([, value]) => value !== '')) as Input;
