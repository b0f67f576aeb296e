"""Old names, until their users have switched."""

from buildorder.assembly.parts.name_hints import vocabulary

hinted_kinds = vocabulary().fastener_kinds
