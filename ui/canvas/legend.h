#pragma once

#include "core/results/frame.h"
#include "ui/canvas/style.h"

namespace phaselab {

/// The legend above a picture, where it cannot cover an orbit, and for a figure the caption above that. Entries flow
/// into as many rows as the width needs.
class Legend {
public:
    Legend(double width, double unit) : m_width(width), m_unit(unit), m_rowHeight(19 * unit) {}

    /// The model, its equations and its parameters.
    void addCaption(const Scene& scene);
    void addStepSize(const Scene& scene);
    /// `remark` follows the name.
    void addScheme(const Frame& frame, std::size_t index, const QString& remark = {});
    void addShownSchemes(const Frame& frame);
    void addSample(const SchemeStyle& style, const QString& text);
    void addSwatch(const QColor& colour, const QString& text);
    void addText(const std::string& text, const QColor& colour, bool bold = false);
    void breakRow();

    double height() const { return m_cursor.y() + (m_cursor.x() > 0 ? m_rowHeight : 0); }
    void draw(QPainter& painter, QPointF topLeft) const;

private:
    struct Entry {
        QString text;
        QColor colour;
        bool bold = false;
        std::optional<SchemeStyle> sample = std::nullopt;
        std::optional<QColor> swatch = std::nullopt;
        QPointF position = {};
    };

    void add(Entry entry, double gap, const QString& widestText = {});

    double m_width;
    double m_unit;
    double m_rowHeight;
    QPointF m_cursor;
    std::vector<Entry> m_entries;
};

/// A scheme's title, with its q even when that is automatic.
QString legendTextOf(const ConfiguredScheme& scheme);

} // namespace phaselab
