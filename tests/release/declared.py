"""What the release's source declares, found by parsing it and not by running it."""

import ast
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache


@dataclass
class Arguments:
    """The names that a call could give, and the defaults that are plain values."""

    positional: list[str] = field(default_factory=list)
    keyword: list[str] = field(default_factory=list)
    required: set[str] = field(default_factory=set)
    defaults: dict[str, object] = field(default_factory=dict)

    def add(self, name, default, *, by_position, by_keyword=True):
        self.positional += [name] * by_position
        self.keyword += [name] * by_keyword
        if default is None:
            self.required.add(name)
        else:
            with suppress(ValueError):
                self.defaults[name] = ast.literal_eval(default)


def public_modules(lib):
    """List the modules that have no part beginning with an underscore."""
    paths = sorted(path.relative_to(lib).with_suffix("") for path in lib.rglob("*.py"))
    names = [".".join(path.parts).removesuffix(".__init__") for path in paths]
    return [name for name in names if "._" not in name]


def names(lib, module):
    """Map each name that a module defines or exports to its definition, if that is ours."""
    found = []
    for node in _statements(lib, module):
        found += _assigned(node)
        if _assigned(node) == ["__all__"]:
            found += ast.literal_eval(node.value)
        if isinstance(node, ast.ImportFrom):
            found += [alias.name for alias in node.names if alias.name == alias.asname]
    return {name: _definition(lib, module, name) for name in found if not name.startswith("_")}


def members(definition):
    """Map a class's public methods, fields and attributes to their definitions."""
    pairs = [(name, node) for node in definition.body for name in _assigned(node)]
    return {name: node for name, node in pairs if not name.startswith("_") or name == "__call__"}


def decorators(definition):
    return {ast.unparse(getattr(node, "func", node)) for node in definition.decorator_list}


def of_function(definition, *, bound=False):
    """Give a function's arguments, without the first if it is `bound` to an object or a class."""
    given, arguments = definition.args, Arguments()
    ordered = given.posonlyargs + given.args
    defaults = [None] * (len(ordered) - len(given.defaults)) + given.defaults
    for argument, default in list(zip(ordered, defaults, strict=True))[bound:]:
        arguments.add(argument.arg, default, by_position=True, by_keyword=argument in given.args)
    for argument, default in zip(given.kwonlyargs, given.kw_defaults, strict=True):
        arguments.add(argument.arg, default, by_position=False)
    return arguments


def of_constructor(definition):
    """Give a class's arguments, or None if it inherits some of them."""
    for node in definition.body:
        if _assigned(node) == ["__init__"]:
            return of_function(node, bound=True)
    bases = [ast.unparse(base) for base in definition.bases]
    if bases != ["NamedTuple"] and (bases or "dataclass" not in decorators(definition)):
        return None
    by_position = not any("kw_only=True" in ast.unparse(d) for d in definition.decorator_list)
    arguments = Arguments()
    for node in (node for node in definition.body if isinstance(node, ast.AnnAssign)):
        kind, value = ast.unparse(node.annotation), ast.unparse(node.value) if node.value else ""
        if kind == "KW_ONLY":
            by_position = False
        elif not kind.startswith("ClassVar") and "init=False" not in value:
            arguments.add(
                node.target.id,
                None if value.startswith("field(") and "default" not in value else node.value,
                by_position=by_position and "kw_only=True" not in value,
            )
    return arguments


@cache
def _statements(lib, module):
    path = lib.joinpath(*module.split("."))
    for source in (path.with_suffix(".py"), path / "__init__.py"):
        if source.exists():
            return ast.parse(source.read_text(encoding="utf-8")).body
    return []


def _assigned(node):
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return [node.name]
    if isinstance(node, ast.Assign | ast.AnnAssign):
        targets = getattr(node, "targets", None) or [node.target]
        parts = [part for target in targets for part in getattr(target, "elts", [target])]
        return [part.id for part in parts if isinstance(part, ast.Name)]
    return []


def _definition(lib, module, name):
    for node in reversed(_statements(lib, module)):
        if name in _assigned(node):
            return node
        if isinstance(node, ast.ImportFrom):
            for alias in node.names:
                if (alias.asname or alias.name) == name and node.module != module:
                    return _definition(lib, node.module, alias.name)
    return None
