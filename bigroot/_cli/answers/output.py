"""An answer as one line of text or of JSON."""

from typing import Any

from bigroot._cli.answers.calls import Answer
from bigroot._cli.answers.numerals import as_text, decimal
from bigroot._cli.request.options import Options


def render(answer: Answer, options: Options) -> str:
    if options.as_json:
        return _json(answer, options)
    if len(answer) == 1:
        [value] = answer.values()
        if type(value) is int:
            return as_text(value) if options.as_bytes else decimal(value)
        if type(value) is bool:
            return "yes" if value else "no"
        if value is None:
            return options.none
    match answer:
        case {"n": n, "factors": factors}:
            primes = "".join([f" {decimal(p)}" * e for p, e in factors.items()])
            rest = f" (unfactored: {decimal(answer['cofactor'])})" if "cofactor" in answer else ""
            return f"{decimal(n)}:{primes}{rest}"
        case {"roots": roots} if roots and options.as_bytes:
            return " ".join(as_text(x).replace(" ", r"\x20") for x in roots)
        case {"roots": roots} if roots:
            return " ".join(map(decimal, roots))
        case {"x": int(x), "lcm": lcm}:
            return f"{decimal(x)} {decimal(lcm)}"
        case {"error": _}:
            return "error"
        case _:
            return options.none


def _json(answer: Answer, options: Options) -> str:
    import json

    record = _with_decimal_strings(answer)
    if options.as_bytes:
        match answer:
            case {"root": int(x)} | {"log": int(x)}:
                record["bytes"] = as_text(x)
            case {"roots": roots}:
                record["bytes"] = [as_text(x) for x in roots]
    return json.dumps(record)


def _with_decimal_strings(value: Any) -> Any:
    """`value` with each integer as a string, since many JSON readers round large numbers."""
    if isinstance(value, dict):
        return {_with_decimal_strings(k): _with_decimal_strings(v) for k, v in value.items()}
    if isinstance(value, list):
        return [_with_decimal_strings(item) for item in value]
    return decimal(value) if type(value) is int else value
