#include "studio/stills.hpp"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>
#include <QtEndian>
#include <fmt/format.h>
#include <zlib.h>

#include "ochlos/installation.hpp"

namespace ochlos::studio {
namespace {

std::string big_endian(std::size_t number)
{
    std::string bytes(4, '\0');
    qToBigEndian(static_cast<quint32>(number), bytes.data());
    return bytes;
}

} // namespace

std::string png_file(QImage image, const std::string& stamp, std::optional<double> dpi)
{
    if (dpi) {
        image.setDotsPerMeterX(qRound(*dpi / 0.0254));
        image.setDotsPerMeterY(qRound(*dpi / 0.0254));
    }
    QBuffer buffer;
    if (!image.save(&buffer, "PNG", 60)) {
        throw std::bad_alloc();
    }
    // Qt would compress so long a text, and the stamp must stay legible.
    constexpr std::size_t header = 33;
    const std::string chunk = std::string("tEXtComment") + '\0' + stamp;
    const auto sum = crc32_z(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size());
    return buffer.data().toStdString().insert(header, big_endian(chunk.size() - 4) + chunk + big_endian(sum));
}

std::string svg_file(const Page& page, const std::string& stamp)
{
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(qRound(Page::units_per_millimetre * 25.4));
    generator.setSize(page.size.toSize());
    generator.setViewBox(QRectF({}, page.size));
    generator.setTitle(page.title.toHtmlEscaped());
    generator.setDescription(QString::fromStdString(fmt::format("Made with Ochlos {}", version())));
    {
        QPainter painter(&generator);
        page.paint(painter);
    }
    // Qt opens a group at every change of state, and names a font without a fallback.
    static const QRegularExpression empty_group(R"(<g [^>]*>\s*</g>\s*)");
    static const QRegularExpression family(R"( font-family="[^"]*")");
    QString text = QString::fromUtf8(buffer.data()).remove(empty_group);
    // It also cuts a line wherever the script changes, which would hinder searching and editing.
    static const QRegularExpression cut(
        R"re((<text [^>]* y="([^"]*)"[^>]*>(?=[^<]*[^\x00-\xFF]|[^<]*</text>\s*<text [^>]*>[^<]*[^\x00-\xFF]))re"
        R"re([^<]*)</text>\s*<text [^>]* y="\2"[^>]*>)re");
    while (text.contains(cut)) {
        text.replace(cut, R"(\1)");
    }
    text.replace(family, R"( font-family="DejaVu Sans, Verdana, sans-serif")");
    text.insert(text.indexOf("<title>"), QString::fromStdString("<metadata>" + stamp + "</metadata>\n"));
    return text.toStdString();
}

std::string pdf_file(const Page& page, const std::string& stamp)
{
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    {
        QPdfWriter writer(&buffer);
        writer.setCreator(QString::fromStdString(fmt::format("Ochlos {}", version())));
        writer.setPageSize(
            QPageSize(page.size / Page::units_per_millimetre, QPageSize::Millimeter, {}, QPageSize::ExactMatch));
        writer.setPageMargins({});
        writer.setDocumentXmpMetadata(QByteArray::fromStdString(fmt::format(
            R"(<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">)"
            R"(<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:source>{}</dc:source>)"
            R"(</rdf:Description></rdf:RDF></x:xmpmeta>)",
            stamp)));
        QPainter painter(&writer);
        painter.scale(writer.width() / page.size.width(), writer.height() / page.size.height());
        page.paint(painter);
    }
    return buffer.data().toStdString();
}

} // namespace ochlos::studio
