"""A case to verdicts, causes and claims: one immutable result that every output reads."""

from geodoc.audit.results import Audit
from geodoc.audit.run import audit_case

__all__ = ["Audit", "audit_case"]
