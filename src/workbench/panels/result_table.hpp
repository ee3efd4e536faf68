#pragma once

#include <string>
#include <vector>

#include <QTableWidget>

namespace ochlos::workbench {

/// Text to read, under a header.
class ResultTable : public QTableWidget {
public:
    explicit ResultTable(const QString& name);

    /// The first row is the header.
    void fill(const std::vector<std::vector<std::string>>& table);
};

} // namespace ochlos::workbench
