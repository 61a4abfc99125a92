"""finfin check"""

from __future__ import annotations

from finfin.cli.emit import Run, destination, emit, end_with_warnings, refuse_overwriting
from finfin.cli.options import CaseFile, Options
from finfin.report.data.csv_rows import csv_line
from finfin.report.text.study_pages import audit_page, audit_record
from finfin.studies import check as study
from finfin.studies.batch import one_draft
from finfin.studies.row_block import block_of


def command(options: Options, case: CaseFile = None) -> int:
    """Measure what each of the model's assumptions costs.

    finfin check case.yaml
    finfin check case.yaml --format json
    """

    refuse_overwriting([case] if case else [], options.output)
    audit = study.check(one_draft(case, options.flags, "check"))
    if options.format == "csv" and not options.columns:
        with destination(options.output, human=False) as stream:
            stream.write("".join(map(csv_line, [study.Effect._fields, *audit.effects])))
        return end_with_warnings(options, (audit.solution, audit.name))
    block = block_of(audit.solution, audit.name)
    block.extra = audit_record(audit)
    return emit(
        options, Run(lambda _: [block], audit.solution.case.given, pages=lambda _: audit_page(audit, options.us))
    )
