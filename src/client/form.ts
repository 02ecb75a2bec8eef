/** A form's filled fields, as a call's input. The server checks them. */
export const fieldsOf = <Input = never>(form: FormData): Input =>
  Object.fromEntries([...form].filter(([, value]) => value !== '')) as Input;
